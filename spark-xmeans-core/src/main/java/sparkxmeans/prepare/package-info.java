/**
 * Internal: the first step of the default method: logarithms, scaling and projection. Also the
 * moments of scaled rows.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.prepare;
