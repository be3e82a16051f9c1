/** Internal: the report's page, and the rows that it draws. It may change in any release. */
package sparkxmeans.report;
