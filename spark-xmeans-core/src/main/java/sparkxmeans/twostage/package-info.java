/**
 * Internal: the cells, linkage and objective functions of two-stage clustering.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.twostage;
