import pytest
from pyspark.errors import IllegalArgumentException
from pyspark.ml.feature import CountVectorizer
from pyspark.sql import functions

from blobs import SIZES
from sparkxmeans import TwoStageClustering

pytestmark = [pytest.mark.classic, pytest.mark.connect]


def test_describe_gives_words_shares_and_typical_rows(model, blobs):
    kind = functions.expr("element_at(array('apple', 'birch', 'cedar'), int(label) + 1)")
    rows = blobs.withColumn("kind", kind).withColumn(
        "note", functions.expr("concat('this is the ', kind, ' ', x)")
    )

    table = model.describe(rows)

    assert table.index.name == "cluster"
    assert table["size"].tolist() == SIZES
    assert table["name"].tolist() == model.clusterDescriptions
    assert table["words"].tolist() == [["apple"], ["birch"], ["cedar"]]
    assert table["shares"][1] == ["100% birch"]
    assert set(table["typicalRows"][2][0]) == set(rows.columns) - {"features"}
    with pytest.raises(IllegalArgumentException, match="Set textCol"):
        model.describe(rows, "title")
    with pytest.raises(TypeError, match="list of words"):
        model.describe(rows, vocabulary="xy")


def test_a_vocabulary_names_the_clusters_of_word_counts(spark):
    texts = [["rain"] * (8 + i % 3) + ["wind"] for i in range(30)]
    texts += [["goal"] * (8 + i % 3) + ["ball"] for i in range(20)]
    rows = spark.createDataFrame([(text,) for text in texts], ["tokens"])
    counter = CountVectorizer(inputCol="tokens", outputCol="features").fit(rows)
    counts = counter.transform(rows)

    table = TwoStageClustering(k=2).fit(counts).describe(counts, vocabulary=counter.vocabulary)

    assert table["name"].tolist() == ["rain, wind", "goal, ball"]
