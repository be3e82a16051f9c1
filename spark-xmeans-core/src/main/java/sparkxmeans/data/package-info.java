/**
 * Internal: packed blocks of rows, and one pass over them, on Spark or in memory.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.data;
