/**
 * Internal: the second step of the default method. It covers the rows with pieces, by 2-division
 * k-means: Gaussian components, or small round cells.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.cover;
