/**
 * Internal: what the report and the Python plots draw, computed on the driver. It may change in any
 * release.
 */
package sparkxmeans.report.view;
