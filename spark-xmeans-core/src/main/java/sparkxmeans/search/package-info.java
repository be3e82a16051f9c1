/**
 * Internal: the choice among the methods that search for k, and the steps of the default method in
 * their order.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.search;
