package dev.basalt.planner.calcite;

import dev.basalt.core.runtime.Cancellation;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import java.util.List;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlNameMatchers;

/** Validates one statement's queries and converts them to relational algebra. */
public final class QueryCompiler {
  private final CoreTypeFactory types = new CoreTypeFactory();
  private final boolean applyRules;
  private final Cancellation cancellation;
  private final RelOptCluster cluster;
  private final CalciteCatalogReader catalog;
  private int depth;

  public QueryCompiler(boolean applyRules, Cancellation cancellation) {
    this.applyRules = applyRules;
    this.cancellation = cancellation;
    cluster =
        RelOptCluster.create(new HepPlanner(HepProgram.builder().build()), new RexBuilder(types));
    // The stock metadata handlers are compiled at run time. Nothing here asks for metadata.
    RelMetadataQuery noMetadata = new RelMetadataQuery(new NoMetadata());
    cluster.setMetadataQuerySupplier(() -> noMetadata);
    catalog = new EmptyCatalog(types);
  }

  RelNode compile(SqlNode query, Source source) {
    SizeLimit.PLAN_DEPTH.check(++depth);
    cancellation.check();
    Validator validator = new Validator(catalog, types, source, cancellation);
    RelNode relation =
        new Converter(validator, catalog, cluster).convert(validator.validate(query));
    depth--;
    return applyRules ? CalciteRules.apply(relation) : relation;
  }

  /** Tables reach Calcite as row sources, already looked up. */
  private static final class EmptyCatalog extends CalciteCatalogReader {
    EmptyCatalog(RelDataTypeFactory types) {
      super(
          CalciteSchema.createRootSchema(false, false),
          SqlNameMatchers.withCaseSensitive(true),
          List.of(),
          types,
          null);
    }
  }

  private static final class NoMetadata implements MetadataHandlerProvider {
    @Override
    @SuppressWarnings("NullAway") // A use fails at once, as an internal error.
    public <H extends MetadataHandler<?>> H handler(Class<H> kind) {
      return null;
    }
  }
}
