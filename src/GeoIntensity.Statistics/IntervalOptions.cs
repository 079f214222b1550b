namespace GeoIntensity.Statistics;

/// <summary>How intervals are made.</summary>
public enum IntervalMethod
{
    /// <summary>A regularized fit at several scales, with conformal intervals.</summary>
    Adaptive,

    /// <summary>The method of Osama, Zachariah and Stoica (2019), at one scale.</summary>
    Paper,

    /// <summary>The paper's method without its penalty.</summary>
    Unregularized,

    /// <summary>A log-Gaussian Cox process.</summary>
    Lgcp,

    /// <summary>Each cell's own history, with no use of its neighbours.</summary>
    CellMean,
}

/// <summary>How a cubic B-spline extends to several dimensions.</summary>
public enum BasisShape
{
    /// <summary>The product of one spline per axis.</summary>
    Tensor,

    /// <summary>One spline of the distance.</summary>
    Radial,
}

/// <summary>What minimises the penalised likelihood.</summary>
public enum SolverKind
{
    /// <summary>Active-set Newton.</summary>
    Newton,

    /// <summary>The paper's majorisation-minimisation algorithm, which reaches the same optimum slowly.</summary>
    MajorizeMinimize,
}

/// <summary>Whether a forecast may follow the time of year and the weekday.</summary>
public enum SeasonChoice
{
    /// <summary>As far as a season has proved itself in earlier periods.</summary>
    Auto,

    /// <summary>Not at all.</summary>
    None,
}

/// <summary>Options for <see cref="Intervals.Predict"/>. Null leaves a choice to the method.</summary>
public sealed record IntervalOptions
{
    /// <summary>The method.</summary>
    public IntervalMethod Method { get; init; } = IntervalMethod.Adaptive;

    /// <summary>The share of cells whose interval should hold the next count, between 0 and 1.</summary>
    public double Coverage { get; init; } = 0.8;

    /// <summary>The periods whose sum is predicted.</summary>
    public Horizon Horizon { get; init; } = Horizon.NextPeriod;

    /// <summary>Whether to follow seasons.</summary>
    public SeasonChoice Season { get; init; }

    /// <summary>The count that <see cref="CellInterval.Chance"/> refers to.</summary>
    public int AtLeast { get; init; } = 1;

    /// <summary>The penalty's exponent, between 0 and 0.5; a larger one penalises less.</summary>
    public double? Gamma { get; init; }

    /// <summary>Whether to search for the exponent that gives the most informative intervals.</summary>
    public bool AutoGamma { get; init; }

    /// <summary>A basis function's full width in the centres' unit; the widest level's for the adaptive method.</summary>
    public double? Support { get; init; }

    /// <summary>Whether to search for the support that gives the most informative intervals.</summary>
    public bool AutoSupport { get; init; }

    /// <summary>The shape of the basis functions.</summary>
    public BasisShape? Basis { get; init; }

    /// <summary>The largest count tried. Default: twice the largest recorded count, plus 10.</summary>
    public int? MaxCount { get; init; }

    /// <summary>Whether a cell with no event in any period counts as unobserved.</summary>
    public bool EmptyAsMissing { get; init; }

    /// <summary>The solver.</summary>
    public SolverKind Solver { get; init; } = SolverKind.Newton;

    /// <summary>Whether to refit for every candidate count, where the default searches for each end of the interval.</summary>
    public bool Exhaustive { get; init; }

    /// <summary>The most threads to use. Default: one per core. Results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Seeds the choice of hidden cells in calibration and backtests.</summary>
    public int Seed { get; init; } = 1;
}
