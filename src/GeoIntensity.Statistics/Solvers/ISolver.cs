namespace GeoIntensity.Statistics.Solvers;

/// <summary>Minimises the <see cref="PoissonLasso"/> of one <see cref="Solvers.Patch"/>. For one thread.</summary>
internal interface ISolver
{
    Patch Patch { get; }

    /// <summary>Starts from the patch's fit, after a new window was loaded.</summary>
    void Start();

    /// <summary>Goes back to the patch's start. The problem must be as it was then.</summary>
    void Restart();

    /// <summary>
    /// Minimises from the present coefficients, after the problem or the fit was edited.
    /// The tolerance bounds sqrt(Σ (error of a cell's mean)² / mean).
    /// </summary>
    /// <returns>Whether any coefficient moved.</returns>
    bool Minimize(double tolerance, CancellationToken cancellation);
}
