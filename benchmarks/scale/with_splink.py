"""Splink on CSV files of papers: python with_splink.py OUTPUT FILE..., in a Python that has it.

Trains without labels, predicts and clusters, all in memory. Writes each id with its cluster.
"""

import sys

import pandas as pd
import splink.comparison_library as comparisons
from splink import DuckDBAPI, Linker, SettingsCreator, block_on

_BY_TITLE = block_on("substr(title, 1, 16)")
_BY_AUTHOR = block_on("first_author", "year")


def read_papers(paths: list[str]) -> pd.DataFrame:
    columns = ["id", "title", "authors", "year", "venue"]
    papers = pd.concat([pd.read_csv(path, dtype=str)[columns] for path in paths], ignore_index=True)
    names = papers["authors"].str.lower()
    # "Family, Given; ..." in some sets, "Given Family, ..." in others.
    papers["first_author"] = names.str.extract(r"(\w+)\W*(?:,|$)")[0]
    for column in ("title", "authors", "venue"):
        papers[column] = papers[column].str.lower().str.replace(r"\W+", " ", regex=True).str.strip()
    return papers


def main() -> None:
    output, *paths = sys.argv[1:]
    settings = SettingsCreator(
        link_type="dedupe_only",
        unique_id_column_name="id",
        blocking_rules_to_generate_predictions=[_BY_TITLE, _BY_AUTHOR],
        comparisons=[
            comparisons.LevenshteinAtThresholds("title", [2, 10]),
            comparisons.JaroWinklerAtThresholds("authors", [0.9, 0.7]),
            comparisons.ExactMatch("year"),
            comparisons.JaroWinklerAtThresholds("venue", [0.9]),
        ],
    )
    linker = Linker(DuckDBAPI().register(read_papers(paths)), settings, log_level="ERROR")
    training = linker.training
    training.estimate_probability_two_random_records_match([block_on("title", "year")], recall=0.8)
    training.estimate_u_using_random_sampling(max_pairs=1e6, seed=1)
    for rule in (_BY_TITLE, _BY_AUTHOR):
        training.estimate_parameters_using_expectation_maximisation(rule)
    pairs = linker.inference.predict(threshold_match_probability=0.5)
    clusters = linker.clustering.cluster_pairwise_predictions_at_threshold(pairs, 0.5)
    clusters.as_pandas_dataframe()[["id", "cluster_id"]].to_csv(output, index=False)


if __name__ == "__main__":
    main()
