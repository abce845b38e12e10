"""For spark-submit --jars chisum.jar: the data source and the functions, from PySpark."""

import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
spark._jvm.io.github.chisum.spark.ChisumFunctions.register(spark._jsparkSession)

computed = spark.read.format("chisum").option("to", "1e6").option("method", "sieve").load()
assert tuple(computed.selectExpr("count(*)", "sum(h)").first()) == (303_968, 93_532_818)
assert computed.where("d = -200183").first().h == 391
stored = spark.read.parquet(sys.argv[1] + "/fields").drop("method", "full_check")
assert stored.exceptAll(computed.drop("method", "full_check")).isEmpty()

row = spark.sql("SELECT class_number(-23), interval_sums(-43, 4), kronecker(NULL, 3)").first()
assert tuple(row) == (3, [0, 3, -3, 0], None)
# Spark 3.5 hands arithmetic to a source only in ANSI mode.
far = spark.read.format("chisum").option("to", "1e10").load()
assert far.where("n <= 1e6").count() == 303_968
for ansi, filters in {
    "false": ["n < 1e1", "d > -1e1", "n < pow(10,1)", "(n < 10 AND h = 1) OR (n = 23 AND h = 1)"],
    "true": ["abs(d) < 10", "-d < 10"],
}.items():
    spark.conf.set("spark.sql.ansi.enabled", ansi)
    for text in filters:
        query = far.where(text).select("n", "h")
        assert "chisum [3 ≤ N ≤ 9" in query._jdf.queryExecution().executedPlan().toString(), text
        assert [row.n for row in query.collect()] == [3, 4, 7, 8]
spark.sql("CREATE TEMPORARY VIEW t USING chisum OPTIONS (to '1000')")
assert len(spark.sql("SELECT * FROM t").collect()) == 305
assert spark.sql("SELECT p_rank(class_group('-3299'), 3)").first()[0] == 2
print("The source and the functions work on Spark", spark.version)
