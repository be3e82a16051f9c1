"""Clustering for PySpark that finds the number of clusters itself."""

from sparkxmeans._jar import jar_path
from sparkxmeans._session import session
from sparkxmeans._xmeans import XMeans
from sparkxmeans._xmeans_model import XMeansModel
from sparkxmeans._xmeans_summary import XMeansSummary

__all__ = ["XMeans", "XMeansModel", "XMeansSummary", "jar_path", "session"]
