using System.Reflection;
using System.Reflection.Emit;
using GeoIntensity.Cli.Tests.Project;

namespace GeoIntensity.Cli.Tests.Released;

/// <summary>
/// The keys that each code's <c>values</c> can have, read from the compiled messages. A key is the name of a hole, which the
/// compiler passes to the sentence as the last string before the call.
/// </summary>
internal static class DiagnosticKeys
{
    /// <summary>Stands for the code of the phrases, which are spliced into the messages of other methods.</summary>
    private const string Phrases = "(phrases)";

    public static SortedDictionary<string, SortedSet<string>> Of(IEnumerable<Assembly> assemblies)
    {
        var keys = new SortedDictionary<string, SortedSet<string>>(StringComparer.Ordinal);
        foreach (var method in assemblies.SelectMany(assembly => assembly.GetTypes()).SelectMany(TypeUses.MethodsOf))
        {
            var codes = TypeUses.Operands(method)
                .Where(operand => operand.Code == OpCodes.Ldsfld)
                .Select(operand => (FieldInfo)operand.Value!)
                .Where(field => field.FieldType.Name == "DiagnosticCode")
                .Select(field => (string)field.FieldType.GetProperty("Name")!.GetValue(field.GetValue(null))!);
            foreach (string code in GivesPhrase(method) ? [Phrases] : codes)
            {
                keys.TryAdd(code, new SortedSet<string>(StringComparer.Ordinal));
                keys[code].UnionWith(KeysOf(method, []));
            }
        }

        return keys;
    }

    private static bool GivesPhrase(MethodBase method) => method is MethodInfo { ReturnType.Name: "Sentence" };

    private static IEnumerable<string> KeysOf(MethodBase method, HashSet<MethodBase> seen)
    {
        List<object?> before = [];
        foreach (var (_, value) in seen.Add(method) ? TypeUses.Operands(method) : [])
        {
            if (value is MethodInfo { Name: "AppendFormatted", DeclaringType.Name: "Sentence" } hole)
            {
                bool isSpliced = hole.GetGenericArguments()[0].Name is "Sentence" or "Diagnostic" or "OptionMention";
                if (before is [.., not "words", string name] && name.All(char.IsAsciiLetterOrDigit) && !isSpliced)
                {
                    yield return string.Concat(
                        name.Select((c, i) => (i > 0 && char.IsUpper(c) ? "_" : "") + char.ToLowerInvariant(c)));
                }
            }
            else if (value is MethodBase callee && GivesPhrase(callee))
            {
                foreach (string key in KeysOf(callee, seen))
                {
                    yield return key;
                }
            }

            before.Add(value);
        }
    }
}
