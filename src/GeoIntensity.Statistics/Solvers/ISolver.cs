namespace GeoIntensity.Statistics.Solvers;

/// <summary>Minimises a <see cref="PoissonLasso"/> over one window, in a fit of its own. For one thread.</summary>
internal interface ISolver
{
    /// <summary>Valid inside the window only.</summary>
    LassoFit Fit { get; }

    /// <summary>Takes a window of another fit as the starting point.</summary>
    void Start(LassoFit from, Window window);

    /// <summary>Goes back to the starting point. The problem must be as it was then.</summary>
    void Restart();

    /// <summary>
    /// Minimises from the present coefficients, after the problem or the fit was edited.
    /// The tolerance bounds sqrt(Σ (error of a cell's mean)² / mean).
    /// </summary>
    /// <returns>Whether any coefficient moved.</returns>
    bool Minimize(double tolerance, CancellationToken cancellation);
}
