/**
 * Clustering for Spark ML that finds the number of clusters itself. Start with {@link
 * sparkxmeans.XMeans}.
 *
 * <p>This package is the whole public API. Its subpackages are internal.
 */
package sparkxmeans;
