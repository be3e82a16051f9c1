/**
 * Internal: from a user's features to complete rows of numbers: categories and gaps.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.table;
