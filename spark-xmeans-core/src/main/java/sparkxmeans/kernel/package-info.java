/**
 * Internal: the hot loops.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.kernel;
