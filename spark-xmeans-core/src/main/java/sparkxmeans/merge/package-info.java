/**
 * Internal: the third step of the default method. It joins the pieces into groups: by the valleys
 * between them, by the rows that link them, or by their means.
 *
 * <p>Nothing here is public API; any release may change it.
 */
package sparkxmeans.merge;
