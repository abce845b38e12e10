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
print("The source and the functions work on Spark", spark.version)
