/**
 * Internal: the search for k: split stack, 2-divisions, merge passes and refinement.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.search;
