/** Internal: the benchmarks of quality and speed behind the figures in the docs. */
package sparkxmeans.benchmark;
