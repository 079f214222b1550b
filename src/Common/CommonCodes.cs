namespace GeoIntensity;

/// <summary>The kinds of finding that every project has.</summary>
internal static class CommonCodes
{
    public static readonly DiagnosticCode InvalidOption =
        new("invalid-option", "An option's value is out of range, or cannot be read.");

    public static readonly DiagnosticCode ConflictingOptions =
        new("conflicting-options", "An option needs another, or does not work with one that was given.");

    private static readonly DiagnosticCode Callers =
        new("callers-own", "A program that uses the library gave this sentence itself, as from its own event source.");

    public static Diagnostic CallersNote(string text) => Callers.Note($"{text:words}");

    public static Diagnostic CallersWarning(string text) => Callers.Warning($"{text:words}");

    public static Diagnostic CallersError(string text) => Callers.Error($"{text:words}");
}
