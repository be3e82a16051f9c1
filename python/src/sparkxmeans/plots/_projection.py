"""Finds the plane in which the clusters stand furthest apart, whatever the columns' units."""

from dataclasses import dataclass

import numpy as np

from sparkxmeans._model import Floats
from sparkxmeans.plots._sample import Sample
from sparkxmeans.plots._scale import inverse_spread

_CENTRE_DIRECTIONS = 24
_ROW_DIRECTIONS = 8

#: Added to standardised variances, so that a direction in which clusters are flat stays finite.
_RIDGE = 1e-4


@dataclass(frozen=True)
class Projection:
    """Row x is drawn at (x - origin) @ matrix. `loadings` is the matrix for standardised rows."""

    origin: Floats
    matrix: Floats
    loadings: Floats

    def of_sample(self, sample: Sample) -> Floats:
        return sample.times(self.matrix) - self.origin @ self.matrix

    def of_centres(self, centres: Floats) -> Floats:
        return (centres - self.origin) @ self.matrix

    def of_covariance(self, covariance: Floats) -> Floats:
        if covariance.ndim == 1:
            return (self.matrix.T * covariance) @ self.matrix
        return self.matrix.T @ covariance @ self.matrix


def unprojected(width: int) -> Projection:
    return Projection(np.zeros(width), np.eye(width), np.eye(width))


def separating(sample: Sample, centres: Floats) -> Projection:
    """Fisher's discriminants; where the centres span under two, principal components fill in."""
    mean, variance = sample.mean_and_variance()
    scale = inverse_spread(variance, mean)

    def along(loadings: Floats) -> Projection:
        return Projection(mean, loadings * scale[:, None], loadings)

    basis = _basis(sample, (centres[np.unique(sample.labels)] - mean) * scale, scale)
    points = along(basis).of_sample(sample)
    axes = _discriminants(points, along(basis).of_centres(centres)[sample.labels])
    while axes.shape[1] < 2:
        axes = np.column_stack([axes, _next_principal_axis(points, axes)])
    loadings = basis @ axes
    # An eigenvector's sign is arbitrary, and would otherwise flip the picture between machines.
    return along(loadings * np.sign(loadings[np.abs(loadings).argmax(axis=0), [0, 1]]))


def _basis(sample: Sample, standard_centres: Floats, scale: Floats) -> Floats:
    """Orthonormal directions to search in: with many columns, only where centres and rows vary."""
    if sample.width <= _CENTRE_DIRECTIONS + _ROW_DIRECTIONS:
        return np.eye(sample.width)
    between = np.linalg.svd(standard_centres, full_matrices=False)[2]
    between = between[: min(len(standard_centres) - 1, _CENTRE_DIRECTIONS)]
    # Random mixtures of the centred rows lean towards the leading principal components.
    weights = np.random.default_rng(0).normal(size=(len(sample.rows), _ROW_DIRECTIONS))
    mixtures = sample.weighted_sums(weights - weights.mean(axis=0)) * scale
    return np.linalg.qr(np.vstack([between, mixtures]).T)[0]


def _discriminants(points: Floats, own_centres: Floats) -> Floats:
    within = np.cov((points - own_centres).T, bias=True) + _RIDGE * np.eye(points.shape[1])
    whitening = np.linalg.inv(np.linalg.cholesky(within)).T
    ratios, directions = np.linalg.eigh(np.cov((own_centres @ whitening).T, bias=True))
    separates = ratios > 1e-9 * max(1, ratios[-1])
    axes: Floats = whitening @ directions[:, separates][:, ::-1][:, :2]
    return axes


def _next_principal_axis(points: Floats, axes: Floats) -> Floats:
    """The direction of most variance that the axes so far do not explain."""
    remainder = np.eye(len(axes)) - axes @ np.linalg.lstsq(points @ axes, points, rcond=None)[0]
    directions = np.linalg.eigh(np.cov((points @ remainder).T, bias=True))[1]
    axis: Floats = remainder @ directions[:, -1]
    return axis
