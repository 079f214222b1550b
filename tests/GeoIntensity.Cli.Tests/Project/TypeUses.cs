using System.Reflection;
using System.Reflection.Emit;

namespace GeoIntensity.Cli.Tests.Project;

/// <summary>
/// The types that a type's compiled code names. Unlike using directives, this sees through a shared namespace.
/// </summary>
internal static class TypeUses
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance
        | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    public static IEnumerable<Type> Of(Type type)
    {
        var methods = MethodsOf(type);
        Type?[] named =
        [
            type.BaseType,
            .. type.GetInterfaces(),
            .. type.GetFields(Declared).Select(field => field.FieldType),
            .. methods.SelectMany(InSignature),
            .. methods.SelectMany(InBody),
        ];
        return named.OfType<Type>().SelectMany(Parts).Select(Outermost).Distinct();
    }

    public static MethodBase[] MethodsOf(Type type) => [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];

    public static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<Type> Parts(Type type) => type switch
    {
        { IsGenericParameter: true } => [],
        { HasElementType: true } => Parts(type.GetElementType()!),
        { IsConstructedGenericType: true } =>
            [type.GetGenericTypeDefinition(), .. type.GenericTypeArguments.SelectMany(Parts)],
        _ => [type],
    };

    private static IEnumerable<Type?> InSignature(MethodBase method) =>
        [(method as MethodInfo)?.ReturnType, .. method.GetParameters().Select(parameter => parameter.ParameterType)];

    private static IEnumerable<Type?> InBody(MethodBase method) =>
        Operands(method).Select(operand => operand.Value as Type ?? (operand.Value as MemberInfo)?.DeclaringType);

    /// <summary>Each instruction of a method, with the member or the string that it names.</summary>
    public static IEnumerable<(OpCode Code, object? Value)> Operands(MethodBase method)
    {
        byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var typeArguments = method.DeclaringType!.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (int at = 0; at < code.Length;)
        {
            short opCode = code[at] == OpCodes.Prefix1.Value ? (short)((code[at++] << 8) | code[at++]) : code[at++];
            var operand = Codes[opCode].OperandType;
            yield return (Codes[opCode], operand switch
            {
                OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok =>
                    method.Module.ResolveMember(BitConverter.ToInt32(code, at), typeArguments, methodArguments),
                OperandType.InlineString => method.Module.ResolveString(BitConverter.ToInt32(code, at)),
                _ => null,
            });

            at += SizeOf(operand, code, at);
        }
    }

    private static int SizeOf(OperandType operand, byte[] code, int at) => operand switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
        _ => 4,
    };
}
