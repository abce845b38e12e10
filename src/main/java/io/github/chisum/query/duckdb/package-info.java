/** The scripts, the plans and the views of DuckDB, which runs the queries of Python. */
@NullMarked
package io.github.chisum.query.duckdb;

import org.jspecify.annotations.NullMarked;
