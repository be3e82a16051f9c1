package sparkxmeans.testing;

import sparkxmeans.data.Block;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.prepare.ColumnKinds;
import sparkxmeans.prepare.ColumnRoles;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.ScaledColumns;
import sparkxmeans.prepare.Scaling;
import sparkxmeans.prepare.SurveyedColumns;

/** Rows as the search by cells prepares them. */
public record Prepared(Block block, ColumnScaling columns, ColumnKinds kinds, AllColumns space) {
  public static Prepared of(Scaling option, double[]... rows) {
    Block block = Block.of(rows);
    Survey survey = Survey.of(Rows.inMemory(block), "features", 1);
    SurveyedColumns columns = new SurveyedColumns(survey);
    ScaledColumns scaled =
        new ScaledColumns(block, columns, option, option != Scaling.NONE, ColumnRoles.NONE);
    ColumnKinds kinds = new ColumnKinds(scaled, survey);
    return new Prepared(block, columns.scaling(), kinds, AllColumns.fit(block, scaled, kinds));
  }

  public WeightedPoints points() {
    return WeightedPoints.of(block, space::embed);
  }
}
