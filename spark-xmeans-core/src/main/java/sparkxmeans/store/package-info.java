/**
 * Internal: the named arrays that a fitted model is saved as.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.store;
