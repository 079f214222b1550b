using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>What defines a regularized Poisson regression, beside its counts.</summary>
/// <param name="Splines">The basis.</param>
/// <param name="Shape">Its shape.</param>
/// <param name="Gamma">The penalty is n^(−γ) × Σ wₖ|θₖ| on the mean loss, with wₖ the root mean square of φₖ.</param>
internal sealed record ModelSpec(Spline[] Splines, BasisShape Shape, double Gamma)
{
    public bool Intercept { get; init; }

    /// <summary>Whether each cell also has an indicator function of its own.</summary>
    public bool CellEffects { get; init; }

    /// <summary>Multiplies the splines' penalties; 0 leaves only the ridge.</summary>
    public double PenaltyScale { get; init; } = 1;

    /// <summary>Adds ridge × Σ θ² / 2 to the summed loss.</summary>
    public double Ridge { get; init; }

    /// <summary>Whether a period's length multiplies its mean.</summary>
    public bool UsePeriodLengths { get; init; }

    public Func<Patch, ISolver> NewSolver { get; init; } = patch => new NewtonSolver(patch);

    /// <summary>Models with more cells are fitted and refitted in windows. A window has nearly this many itself.</summary>
    public int WholeModelLimit { get; init; } = 1000;

    public Setting ShapeSetting => new("basis", Shape == BasisShape.Radial ? "radial" : "tensor");
}
