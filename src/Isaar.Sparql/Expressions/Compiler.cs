using System.Globalization;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Expressions;

/// <summary>Turns expressions into functions of the run's current row.</summary>
internal sealed class Compiler(Run run, Func<Group, Func<bool?>> planExists)
{
    /// <summary>The id of the expression's value, or 0 for an error.</summary>
    public Func<int> Id(Expression expression)
    {
        var row = run.Row;
        if (expression is Variable(var column))
        {
            return () => row[column];
        }

        var value = Compile(expression);
        return Shortcuts.Remembered(run, expression, () => run.Id(value()));
    }

    public Func<bool> Filter(Expression expression)
    {
        var test = Condition(expression);
        var remembered = Shortcuts.Remembered(run, expression, () => test() == true ? 1 : 0);
        return () => remembered() != 0;
    }

    public Func<Value> Compile(Expression expression)
    {
        var row = run.Row;
        switch (expression)
        {
            case Variable(var column):
                return () => run.Value(row[column]);
            case Constant(var term):
                var constant = Value.Of(term);
                return () => constant;
            case Arithmetic(var operators, var operands):
                var values = Array.ConvertAll(operands, Compile);
                return () =>
                {
                    var result = values[0]();
                    for (var i = 1; i < values.Length; i++)
                    {
                        result = Value.Calculate(operators[i - 1], result, values[i]());
                    }

                    return result;
                };
            case Call call when !IsLogical(call):
                return Function(call);
            default:
                var test = Condition(expression);
                return () => Value.Of(test());
        }
    }

    private static bool IsLogical(Call call) =>
        call.Name is "||" or "&&" or "!" or "BOUND" or "IN" or "=" or "!=" or "<" or ">" or "<=" or ">=";

    private static Func<bool?> Connective(Func<bool?>[] parts, bool decisive) =>
        () =>
        {
            bool? result = !decisive;
            foreach (var part in parts)
            {
                var truth = part();
                if (truth == decisive)
                {
                    return decisive;
                }

                result = truth is null ? null : result;
            }

            return result;
        };

    private Func<bool?> Condition(Expression expression)
    {
        if (expression is Exists exists)
        {
            return planExists(exists.Pattern);
        }

        if (run.Optimise && expression is Call candidate && Shortcuts.Condition(run, candidate) is { } shortcut)
        {
            return shortcut;
        }

        switch (expression)
        {
            case Call("||" or "&&", var parts) call:
                return Connective(Array.ConvertAll(parts, Condition), call.Name == "||");
            case Call("!", [var operand]):
                var inner = Condition(operand);
                return () => !inner();
            case Call("BOUND", [Variable(var column)]):
                return () => run.Row[column] != 0;
            case Call("IN", var members):
                var sought = Compile(members[0]);
                var current = default(Value);
                var any = Connective(
                    [
                        .. members
                            .Skip(1)
                            .Select(Compile)
                            .Select(member => (Func<bool?>)(() => Value.Equal(current, member()))),
                    ],
                    true
                );
                return () =>
                {
                    current = sought();
                    return any();
                };
            case Call(var name, [var left, var right]) call when IsLogical(call):
                var a = Compile(left);
                var b = Compile(right);
                return name switch
                {
                    "=" => () => Value.Equal(a(), b()),
                    "!=" => () => !Value.Equal(a(), b()),
                    "<" => () => Value.Compare(a(), b()) is { } order ? order < 0 : null,
                    ">" => () => Value.Compare(a(), b()) is { } order ? order > 0 : null,
                    "<=" => () => Value.Compare(a(), b()) is { } order ? order <= 0 : null,
                    _ => () => Value.Compare(a(), b()) is { } order ? order >= 0 : null,
                };
            default:
                var value = Compile(expression);
                return () => value().Truth;
        }
    }

    private Func<Value[], Value> Unknown(string function)
    {
        run.Warn(new QueryMessage("sparql-function-unknown", new QueryText(run.Query).Of(Term.Iri(function))));
        return _ => default;
    }

    private Func<Value> Function(Call call)
    {
        var arguments = Array.ConvertAll(call.Arguments, Compile);
        switch (call.Name)
        {
            case "IF":
                return () => arguments[0]().Truth is { } truth ? arguments[truth ? 1 : 2]() : default;
            case "COALESCE":
                return () =>
                    arguments.Select(argument => argument()).FirstOrDefault(value => value.Kind != ValueKind.Error);
            case "NOW":
                var now = Value.Of(
                    Term.Typed(
                        run.Now.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture),
                        Xsd.DateTime
                    )
                );
                return () => now;
        }

        var function = call.Name switch
        {
            "REGEX" => new Patterns(run).Matches,
            "REPLACE" => new Patterns(run).Replace,
            "IRI" or "URI" => a =>
                a[0].Kind switch
                {
                    ValueKind.Iri => a[0],
                    ValueKind.String => Value.Of(Term.Iri(IriReference.Resolve(run.Query.Base, a[0].Text))),
                    _ => default,
                },
            "BNODE" => a =>
                a switch
                {
                    [] => Value.Of(run.NewBlank()),
                    [{ Kind: ValueKind.String } label] => Value.Of(run.BlankFor(label.Text)),
                    _ => default,
                },
            _ => Functions.Find(call.Name) ?? Unknown(call.Name),
        };
        var values = new Value[arguments.Length];
        return () =>
        {
            long length = 0;
            var failed = false;
            for (var i = 0; i < values.Length && !failed; i++)
            {
                values[i] = arguments[i]();
                failed = values[i].Kind == ValueKind.Error;
                var hasText = values[i].IsText || values[i].Kind is ValueKind.Iri or ValueKind.Other;
                length += hasText ? values[i].Text.Length : 0;
                run.CheckText(length);
            }

            run.Tick();
            var result = failed ? default : function(values);
            Array.Clear(values);
            return result;
        };
    }
}
