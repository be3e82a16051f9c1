/** Internal: how the report and the bridge reach a model's parts. It may change in any release. */
package sparkxmeans.access;
