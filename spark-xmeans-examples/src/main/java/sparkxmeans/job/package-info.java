/**
 * The command-line job. Internal: its interface is the command line, described in docs/job.md.
 *
 * <p>A mistake of the user's is an {@link java.lang.IllegalArgumentException} whose message names
 * the cause and the cure in one line.
 */
package sparkxmeans.job;
