"""The service's answers, in the shapes that the specification gives them."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from catalog_api.reconciliation.entities import Entity, EntityType, Query, Scores
from catalog_api.reconciliation.vocabulary import PROPERTIES, TYPES, property_json
from union_catalog.text.folding import fold

_MOST_CANDIDATES = 25
_SUGGESTED = 10


def types_named(names: Collection[str] | None) -> list[EntityType]:
    """All of them, if none of the names is a type's."""
    return [kind for kind in TYPES.values() if kind.id in (names or ())] or list(TYPES.values())


def entities_of(ids: Collection[str]) -> dict[str, tuple[EntityType, Entity]]:
    found: dict[str, tuple[EntityType, Entity]] = {}
    for kind in TYPES.values():
        if pks := {text: pk for text in ids if (pk := kind.pk_in(text))}:
            loaded = kind.load(pks.values())
            found |= {text: (kind, loaded[pk]) for text, pk in pks.items() if pk in loaded}
    return found


def candidates(query: Query, kinds: Iterable[EntityType], limit: int) -> list[dict[str, Any]]:
    """The best first. At most one is a match, whatever the types."""
    named = entities_of([query.text]).values()
    scored = {kind: Scores.by_identifier([entity.pk]) for kind, entity in named}
    scored = scored or {kind: kind.score(query) for kind in kinds}
    is_decided = sum(scores.match is not None for scores in scored.values()) == 1
    limit = min(limit, _MOST_CANDIDATES)
    found: list[dict[str, Any]] = []
    for kind, scores in scored.items():
        best = sorted(scores.probabilities, key=lambda pk: (-scores.probabilities[pk], pk))[:limit]
        entities = kind.describe(best) if best else {}
        found += [
            {
                **_entity_json(kind, entities[pk]),
                "type": [kind.to_json()],
                "score": round(100 * scores.probabilities[pk], 2),
                "match": is_decided and pk == scores.match,
            }
            for pk in best
            if pk in entities
        ]
    return sorted(found, key=lambda candidate: -candidate["score"])[:limit]


def suggested_entities(prefix: str, kinds: Iterable[EntityType], skip: int) -> list[dict[str, Any]]:
    found = list(entities_of([prefix]).values())[skip:]
    if prefix and not found:
        # The types take turns, so that a surname's publications do not hide its bearers.
        turns = sorted(
            (turn, kind.id, pk)
            for kind in kinds
            for turn, pk in enumerate(
                kind.beginning_with(prefix).values_list("pk", flat=True)[: skip + _SUGGESTED]
            )
        )
        ids = [TYPES[name].entity_id(pk) for _, name, pk in turns[skip : skip + _SUGGESTED]]
        loaded = entities_of(ids)
        found = [loaded[text] for text in ids if text in loaded]
    return [{**_entity_json(kind, entity), "notable": [kind.to_json()]} for kind, entity in found]


def suggested_terms(prefix: str, terms: Iterable[Mapping[str, str]], skip: int) -> list[Any]:
    """The types or properties in whose id or name a word begins so."""
    wanted = f" {fold(prefix)}"
    return [term for term in terms if wanted in f" {fold(term['id'])} {fold(term['name'])}"][skip:]


def properties_of(kinds: Iterable[EntityType], *uses: str) -> list[dict[str, str]]:
    """`uses` are "evidence" and "facts"."""
    used = {name for kind in kinds for use in uses for name in getattr(kind, use)}
    return [property_json(name) for name in PROPERTIES if name in used]


def extension(ids: Collection[str], names: Collection[str]) -> dict[str, Any]:
    facts = {text: entity.facts for text, (_, entity) in entities_of(ids).items()}
    rows = {
        text: {
            name: [{"str": v} for v in dict.fromkeys(facts.get(text, {}).get(name, ())) if v]
            for name in names
        }
        for text in ids
    }
    return {"meta": [property_json(name) for name in names], "rows": rows}


def _entity_json(kind: EntityType, entity: Entity) -> dict[str, str]:
    text = kind.entity_id(entity.pk)
    return {"id": text, "name": entity.name or text, "description": entity.description}
