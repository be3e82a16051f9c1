/**
 * Internal: the second step of the default method. It covers the rows with pieces, by 2-division
 * k-means: Gaussian components, or the groups of k-means. It also gathers copies into heaps.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.cover;
