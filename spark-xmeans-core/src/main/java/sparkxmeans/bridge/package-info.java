/** Internal: models as JSON, and the answers to Python's requests. It may change in any release. */
package sparkxmeans.bridge;
