package sparkxmeans.job.output;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import scala.Option;
import sparkxmeans.job.input.DataFile;
import sparkxmeans.job.input.Source;
import sparkxmeans.job.input.Table;

/** Finds the files and folders that an opened input reads, also behind tables and views. */
final class InputPlaces {
  private final List<Path> places = new ArrayList<>();

  private InputPlaces() {}

  static List<Path> of(Source source, Table table) {
    if (source.files().isPresent()) {
      return source.files().get().all().stream().map(DataFile::path).toList();
    }
    InputPlaces found = new InputPlaces();
    // Dataset.inputFiles() misses the files behind a cache or a subquery.
    table
        .rows()
        .queryExecution()
        .analyzed()
        .transformDownWithSubqueries(
            scala.Function.<LogicalPlan, LogicalPlan>unlift(
                node -> {
                  found.add(node);
                  return Option.empty();
                }));
    return found.places;
  }

  private void add(LogicalPlan node) {
    if (node instanceof LogicalRelation relation) {
      if (relation.relation() instanceof FileRelation files) {
        addFiles(files.inputFiles());
      }
      if (relation.catalogTable().isDefined()) {
        addLocation(relation.catalogTable().get());
      }
    } else if (node instanceof HiveTableRelation relation) {
      addLocation(relation.tableMeta());
    } else if (node instanceof DataSourceV2Relation relation) {
      if (relation.table() instanceof FileTable files) {
        addFiles(files.fileIndex().inputFiles());
      }
      addProperty(relation.table().properties(), "location");
      addProperty(relation.options(), "path");
    }
  }

  private void addFiles(String[] uris) {
    for (String uri : uris) {
      places.add(new Path(URI.create(uri)));
    }
  }

  private void addLocation(CatalogTable table) {
    if (table.storage().locationUri().isDefined()) {
      places.add(new Path(table.storage().locationUri().get()));
    }
  }

  private void addProperty(Map<String, String> properties, String key) {
    try {
      Optional.ofNullable(properties.get(key)).map(Path::new).ifPresent(places::add);
    } catch (IllegalArgumentException notAPath) {
      // A connector's address need not be a path, and is then not in the output folder.
    }
  }
}
