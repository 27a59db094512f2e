"""Whether a byline is the kind of team that a candidate joins, even if it is one of strangers."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array
from scipy.special import gammaln

from linking.authors.engine.arrays import Floats, Ints, join, largest, total
from linking.authors.engine.batch.matrices import (
    cosines,
    matrix_of,
    numbered,
    unit_rows,
    unit_vectors,
)
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.candidates import Columns
from linking.authors.engine.names import name_key

_SURNAME_AXES = 12
_PEER_YEARS = 2


def team_columns(pool: Pool) -> Columns:
    keys = np.array([name_key(one.family, one.given) for one in pool.mentions.names], object)
    sizes = total(pool.past.places.paper, None, pool.careers.shape[1]).clip(1)
    return {**_seniority(pool), **_order_and_size(pool, keys, sizes), **_kin(pool, keys, sizes)}


def _seniority(pool: Pool) -> Columns:
    """People write with those who began when they did, and keep to juniors or to seniors."""
    name, person, size = pool.found.mention, pool.person, len(pool.found)
    debut = largest(pool.past.author, pool.past.age, pool.people, -1)
    years, output = np.log(debut + 2), np.log1p(total(pool.past.author, None, pool.people))
    company = pool.company.tocoo()
    row, at = join(name, company.row.astype(np.int64))
    other, belief = company.col[at], company.data[at]
    known = total(row, belief, size)

    def of_company(values: Floats) -> Floats:
        return total(row, belief * values[other], size) / np.where(known > 0.05, known, np.nan)

    nearness = np.exp(-np.abs(debut[other] - debut[person[row]]) / _PEER_YEARS)
    usual = (pool.circles.power(2) @ output)[person]
    circles = pool.circles.tocoo()
    mentor = largest(circles.row, output[circles.col], pool.people)
    compared = {
        "peers": total(row, belief * nearness * (debut[other] >= 0), size),
        "seniority_shift": np.abs(usual - of_company(output)),
    }
    return {
        **pool.with_leads(compared),
        "years_over_company": years[person] - of_company(years),
        "years_under_eldest": largest(row, belief * years[other], size) - years[person],
        "company_senior": largest(row, belief * output[other], size),
        "friends_seniority": usual,
        "output_under_mentor": (mentor - output)[person],
    }


def _order_and_size(pool: Pool, keys: NDArray[np.object_], sizes: Floats) -> Columns:
    """A place in an alphabetical byline says nothing of rank, but the custom marks a field."""
    mentions, careers, places = pool.mentions, pool.careers, pool.past.places
    here = pool.found.columns["byline_size"]
    is_sorted = _alphabetical(keys, mentions.byline, len(mentions.bylines))[pool.found.byline]
    surprise = np.where(is_sorted, gammaln(here + 1).clip(0, 5), -1.0)
    was_sorted = _alphabetical(places.name, places.paper, len(sizes))
    by_chance = np.exp(-gammaln(sizes + 1))
    habit = (careers @ (was_sorted - by_chance) / (careers @ (1 - by_chance) + 1))[pool.person]
    papers = careers.sum(axis=1)
    usual_size = (careers @ np.log(sizes) / papers.clip(1e-6))[pool.person]
    compared = {"order_fit": habit * surprise, "size_shift": np.abs(usual_size - np.log(here))}
    return {
        **pool.with_leads(compared),
        "alphabetical": surprise,
        "alphabetical_habit": habit,
        "solo_share": (careers @ (sizes == 1) / (papers + 0.5))[pool.person],
    }


def _alphabetical(keys: NDArray[np.object_], byline: Ints, count: int) -> NDArray[np.bool_]:
    inverted = (byline[1:] == byline[:-1]) & (keys[1:] < keys[:-1])
    return total(byline[1:], inverted, count) == 0


def _kin(pool: Pool, keys: NDArray[np.object_], sizes: Floats) -> Columns:
    """How like the surnames of a candidate's past co-authors the byline's other surnames are."""
    name, person, mentions = pool.found.mention, pool.person, pool.mentions
    families = [key.partition("|")[0] for key in (*keys, *pool.past.places.name)]
    family, bylines = numbered(families), len(mentions.bylines)
    teams = matrix_of(
        np.append(mentions.byline, bylines + pool.past.places.paper),
        family,
        np.append(pool.is_heard, np.ones(len(family) - pool.size)),
        (bylines + len(sizes), family.max() + 1),
    )
    vectors = _surname_vectors(list(dict.fromkeys(families)), teams)
    printed = vectors[family[: pool.size]]
    here = (pool.neighbours @ printed)[name]
    met = (pool.careers @ (teams[bylines:] @ vectors / sizes[:, None]))[person]
    met -= printed[name] * (pool.careers @ (1 / sizes))[person, None]
    met /= (pool.careers @ (1 - 1 / sizes) + 0.5)[person, None]
    others = pool.neighbours.sum(axis=1).clip(1)[name]
    return pool.with_leads(
        {"surnames_met": (met * here).sum(axis=1) / others, "surnames_alike": cosines(met, here)}
    )


def _surname_vectors(families: list[str], teams: csr_array) -> np.ndarray:
    """Close for surnames whose runs of three letters are found in the same teams."""
    runs = [[one, *(f"^{one}$"[at : at + 3] for at in range(len(one)))] for one in families]
    run = numbered((at > 0, text) for each in runs for at, text in enumerate(each))
    owner = np.repeat(np.arange(len(runs)), [len(each) for each in runs])
    spelling = unit_rows(matrix_of(owner, run, 1.0, (len(runs), run.max() + 1)))
    together = csr_array(teams.T @ diags_array(1 / teams.sum(axis=1).clip(1)) @ teams)
    together.setdiag(0)
    together = together.sqrt()
    damping = (spelling.T @ (together @ spelling.sum(axis=1)) + 20) ** -0.5
    spelling = spelling @ diags_array(damping)
    axes = np.random.default_rng(0).normal(size=(len(damping), _SURNAME_AXES))
    for _ in range(8):
        axes = np.linalg.qr(spelling.T @ (together @ (spelling @ axes)))[0]
    own = spelling @ axes
    vectors = unit_vectors(own + 2 * (together @ own) / (together.sum(axis=1)[:, None] + 5))
    bearers = teams.sum(axis=0)
    return unit_vectors(vectors - bearers @ vectors / bearers.sum())
