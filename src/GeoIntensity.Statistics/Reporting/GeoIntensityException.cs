namespace GeoIntensity;

/// <summary>What a caller has to change after a <see cref="GeoIntensityException"/>.</summary>
public enum FailureKind
{
    /// <summary>An option is wrong, or does not suit the others.</summary>
    Usage,

    /// <summary>An input is missing, broken, ambiguous or holds nothing usable.</summary>
    Input,

    /// <summary>A result cannot be written.</summary>
    Output,
}

/// <summary>A failure that the user can mend. Its message names the cause, the place and the remedy.</summary>
public sealed class GeoIntensityException : Exception
{
    /// <summary>A failure in the caller's own words, such as that of an event source.</summary>
    /// <param name="kind">What has to change.</param>
    /// <param name="message">Whole sentences, fit to show as they are.</param>
    /// <param name="innerException">The fault underneath, if any.</param>
    public GeoIntensityException(FailureKind kind, string message, Exception? innerException = null)
        : this(CommonCodes.CallersError(message), kind, innerException)
    {
    }

    /// <summary>A failure with its facts.</summary>
    /// <param name="diagnostic">The cause, the place and the remedy.</param>
    /// <param name="kind">What has to change.</param>
    /// <param name="innerException">The fault underneath, or null.</param>
    public GeoIntensityException(Diagnostic diagnostic, FailureKind kind, Exception? innerException)
        : base(diagnostic?.Message, innerException)
    {
        ArgumentNullException.ThrowIfNull(diagnostic);
        Kind = kind;
        Diagnostic = diagnostic;
    }

    /// <summary>What has to change.</summary>
    public FailureKind Kind { get; }

    /// <summary>The failure as facts.</summary>
    public Diagnostic Diagnostic { get; }

    /// <summary>The notes and warnings that the run had gathered before it failed.</summary>
    public IReadOnlyList<Diagnostic> Earlier { get; init; } = [];
}
