namespace GeoIntensity;

/// <summary>The lists of sentences, <c>Notes</c> and <c>Warnings</c>, as views of a list of diagnostics.</summary>
internal static class DiagnosticViews
{
    public static string[] Sentences(this IEnumerable<Diagnostic> diagnostics, Severity severity) =>
        [.. diagnostics.Where(diagnostic => diagnostic.Severity == severity).Select(diagnostic => diagnostic.Message)];

    /// <summary>The list once a caller has set one view. A sentence that was there before keeps its facts.</summary>
    public static Diagnostic[] WithSentences(
        this IReadOnlyList<Diagnostic> diagnostics, Severity severity, IEnumerable<string> sentences)
    {
        Diagnostic CallersOwn(string sentence) => severity == Severity.Note
            ? CommonCodes.CallersNote(sentence)
            : CommonCodes.CallersWarning(sentence) with { Severity = severity };

        Diagnostic FactsOf(string sentence) =>
            diagnostics.FirstOrDefault(known => known.Severity == severity && known.Message == sentence)
            ?? CallersOwn(sentence);

        return [.. diagnostics.Where(diagnostic => diagnostic.Severity != severity), .. sentences.Select(FactsOf)];
    }
}
