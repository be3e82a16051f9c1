"""Clustering for PySpark that finds the number of clusters itself."""

from sparkxmeans._affinity import AffinityEvaluator
from sparkxmeans._findings import Drift, Verdict
from sparkxmeans._jar import jar_path
from sparkxmeans._report import Report
from sparkxmeans._session import session
from sparkxmeans._two_stage import TwoStageClustering
from sparkxmeans._two_stage_model import TwoStageClusteringModel
from sparkxmeans._xmeans import XMeans
from sparkxmeans._xmeans_model import XMeansModel
from sparkxmeans._xmeans_summary import XMeansSummary

__all__ = [
    "AffinityEvaluator",
    "Drift",
    "Report",
    "TwoStageClustering",
    "TwoStageClusteringModel",
    "Verdict",
    "XMeans",
    "XMeansModel",
    "XMeansSummary",
    "jar_path",
    "session",
]
