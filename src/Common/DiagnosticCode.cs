namespace GeoIntensity;

/// <summary>
/// A kind of finding. Each is a static field in a project's Messages folder, beside the methods that word it, and
/// docs/diagnostics.md is made from those fields.
/// </summary>
/// <param name="Name">Lower case with hyphens. Scripts depend on it, so it never changes.</param>
/// <param name="Meaning">One sentence for the docs.</param>
internal sealed record DiagnosticCode(string Name, string Meaning)
{
    public Diagnostic Note(Sentence sentence) => sentence.ToDiagnostic(Name, Severity.Note);

    public Diagnostic Warning(Sentence sentence) => sentence.ToDiagnostic(Name, Severity.Warning);

    public GeoIntensityException UsageError(Sentence sentence, Exception? cause = null) =>
        new(Error(sentence), FailureKind.Usage, cause);

    public GeoIntensityException InputError(Sentence sentence, Exception? cause = null) =>
        new(Error(sentence), FailureKind.Input, cause);

    public GeoIntensityException OutputError(Sentence sentence, Exception? cause = null) =>
        new(Error(sentence), FailureKind.Output, cause);

    public Diagnostic Error(Sentence sentence) => sentence.ToDiagnostic(Name, Severity.Error);
}
