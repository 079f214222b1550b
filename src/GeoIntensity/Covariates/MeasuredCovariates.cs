using GeoIntensity.Grids;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Covariates;

/// <summary>The run's covariates as values in its cells. All groups share them.</summary>
internal sealed class MeasuredCovariates
{
    public IReadOnlyList<CovariateColumn> Columns { get; } = [];

    public static MeasuredCovariates Of(
        IReadOnlyList<Covariate> covariates, IGrid grid, StudyArea area, AreaUnit unit, RunLog log) => new();

    /// <summary>One group's results.</summary>
    public IReadOnlyList<CovariateResult> Results(CovariateFindings? findings) => [];

    /// <summary>Warns of covariates that look like copies of one group's events.</summary>
    public IEnumerable<Diagnostic> CopyWarnings(int[]?[] histories) => [];
}
