"""Reads the table of the main job with PyArrow and Polars, and holds both to DuckDB."""

import sys
from pathlib import Path

import duckdb
import pandas
import polars
import pyarrow.parquet

table = Path(sys.argv[1])
layers = ["fields", "groups", "sums_10", "extremes"]
folders = [*(table / layer for layer in layers), *sorted((table / "stats").iterdir())]
assert len(folders) == 17
for folder in folders:
    files = str(folder / "*.parquet")
    expected = polars.DataFrame(duckdb.read_parquet(files))
    assert polars.read_parquet(files).equals(expected), folder
    assert polars.DataFrame(pyarrow.parquet.read_table(folder)).equals(expected), folder

fields = polars.read_parquet(table / "fields" / "*.parquet")
assert (fields.height, fields["h"].sum()) == (303_968, 93_532_818)
assert pandas.read_parquet(table / "fields").h.sum() == 93_532_818
try:
    pandas.read_parquet(table)
except pyarrow.ArrowInvalid as refusal:
    assert "README.txt" in str(refusal)
else:
    raise AssertionError("pandas has mixed the statistics into the rows.")
print("PyArrow, pandas, Polars and DuckDB agree.")
