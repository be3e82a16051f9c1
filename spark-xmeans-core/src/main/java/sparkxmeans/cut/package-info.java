/**
 * Internal: the last step of the default method. It scores groupings, builds the tree of levels,
 * and chooses one.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.cut;
