import inspect

import pytest
from pyspark.ml.clustering import KMeans
from pyspark.ml.param import Params

import sparkxmeans
from sparkxmeans import XMeans

pytestmark = pytest.mark.usefixtures("spark")

STAGES = [
    member
    for _, member in inspect.getmembers(sparkxmeans, inspect.isclass)
    if issubclass(member, Params)
]
CONVERTERS = {"IntParam": "toInt", "LongParam": "toInt", "DoubleParam": "toFloat"}
CONVERTERS |= {"BooleanParam": "toBoolean", "Param": "toString", "StringArrayParam": "toListString"}
SAMPLES = {"toInt": 7, "toFloat": 0.25, "toBoolean": True, "toString": "other"}
SAMPLES |= {"toListString": ["a", "b"]}
# Java's own idioms, and the hooks that Spark calls.
JAVA_ONLY = {"toString", "transformSchema", "estimatedSize", "saveSummary", "trainingSummary"}
JAVA_ONLY |= {"fitLocal", "plotJson", "writeJson"}


def java_twin(spark, stage):
    return getattr(spark._jvm.sparkxmeans, stage.__name__)()


def capitalised(name):
    return name[0].upper() + name[1:]


@pytest.mark.parametrize("stage", STAGES)
def test_params_have_the_names_docs_types_and_defaults_of_java(spark, stage):
    java, python = java_twin(spark, stage), stage()

    assert {
        param.name: (
            param.doc,
            param.typeConverter.__name__,
            python.getOrDefault(param) if python.hasDefault(param) else None,
        )
        for param in python.params
    } == {
        param.name(): (
            param.doc(),
            CONVERTERS[param.getClass().getSimpleName()],
            java.getOrDefault(param) if java.hasDefault(param) else None,
        )
        for param in java.params()
    }


@pytest.mark.parametrize("stage", STAGES)
def test_every_public_java_method_is_there(spark, stage):
    names = {
        method.getName()
        for method in java_twin(spark, stage).getClass().getMethods()
        if method.getDeclaringClass().getName().startswith("sparkxmeans.")
    }

    assert {name for name in names - JAVA_ONLY if "$" not in name} <= set(dir(stage()))


def test_summary_has_every_public_java_method(model):
    java = model._java_obj.summary().getClass()
    own = {m.getName() for m in java.getMethods() if m.getDeclaringClass().equals(java)}

    assert "trainingCost" in own
    assert own <= set(dir(model.summary))


def test_every_stage_that_the_jar_offers_to_connect_is_wrapped(spark):
    loader = spark._jvm.java.lang.Thread.currentThread().getContextClassLoader()
    offered = set()
    for kind in ("Estimator", "Transformer", "evaluation.Evaluator"):
        service = loader.loadClass(f"org.apache.spark.ml.{kind}")
        providers = spark._jvm.java.util.ServiceLoader.load(service, loader).stream().toArray()
        offered |= {provider.type().getName() for provider in providers}

    assert {name for name in offered if name.startswith("sparkxmeans.")} == {
        f"{stage.__module__}.{stage.__name__}" for stage in STAGES
    }


@pytest.mark.parametrize("stage", STAGES)
def test_each_setter_and_getter_serves_its_own_param(stage):
    for param in stage().params:
        if param.name == "selection":
            continue  # Only withK and alignedTo set it.
        if param.name == "k" and stage.__name__.endswith("Model"):
            continue  # A model's getK gives the clusters that it has.
        fresh, value = stage(), SAMPLES[param.typeConverter.__name__]
        setter = getattr(fresh, f"set{capitalised(param.name)}", None)
        changed = setter(value) if setter else fresh._set(**{param.name: value})

        assert [p.name for p in changed.params if changed.isSet(p)] == [param.name]
        assert getattr(changed, f"get{capitalised(param.name)}")() == value


@pytest.mark.parametrize("stage", [s for s in STAGES if not s.__name__.endswith("Model")])
def test_constructor_shows_each_param_with_its_default(stage):
    keywords, fresh = inspect.signature(stage).parameters, stage()

    for param in fresh.params:
        default = fresh.getOrDefault(param) if fresh.hasDefault(param) else None
        assert keywords[param.name].default == default, param.name


def test_kmeans_code_ports_by_a_rename():
    kmeans = KMeans()
    keywords = {p.name: value for p, value in kmeans.extractParamMap().items() if p.name != "k"}

    assert XMeans(**keywords).setInitMode("random").getSeed() == kmeans.getSeed()
    assert {name for name in dir(KMeans) if name.startswith("set")} - set(dir(XMeans)) == {"setK"}


def test_column_weights_may_be_a_dict():
    assert XMeans(columnWeights={"a": 2, "b c": 0.5}).getColumnWeights() == "a=2.0, b c=0.5"


def test_none_leaves_an_optional_column_unset():
    assert not XMeans(weightCol=None).isSet("weightCol")


def test_unknown_param_is_named_with_the_known_ones():
    with pytest.raises(TypeError, match=r"XMeans has no param 'k'\. Use one of .*maxK"):
        XMeans().setParams(k=3)
