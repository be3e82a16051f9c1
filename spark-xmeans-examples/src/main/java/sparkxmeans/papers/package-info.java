/** Internal: reruns the papers' experiments and prints their tables beside the published ones. */
package sparkxmeans.papers;
