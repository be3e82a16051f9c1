/** Short programs that use the library as an application would. They are not API. */
package sparkxmeans.examples;
