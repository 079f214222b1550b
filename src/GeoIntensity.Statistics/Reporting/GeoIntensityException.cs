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
/// <param name="kind">What has to change.</param>
/// <param name="message">Whole sentences, fit to show as they are.</param>
/// <param name="innerException">The fault underneath, if any.</param>
public sealed class GeoIntensityException(FailureKind kind, string message, Exception? innerException = null) : Exception(message, innerException)
{
    /// <summary>What has to change.</summary>
    public FailureKind Kind { get; } = kind;
}
