using System.Collections.ObjectModel;
using Isaar.Graph.Records;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Syntax;

namespace Isaar.Graph.Library;

/// <summary>The answer to a SPARQL query.</summary>
public sealed record QueryResult
{
    internal QueryResult(Execution execution)
    {
        switch (execution.Query.Form)
        {
            case QueryForm.Ask:
                Answer = execution.Next();
                break;
            case QueryForm.Select:
                Variables = [.. execution.Variables];
                Rows = [.. execution.Solutions().Select(Row)];
                break;
            default:
                Variables = ["subject", "predicate", "object"];
                Rows =
                [
                    .. execution.Triples().Select(triple => Row([triple.Subject, triple.Predicate, triple.Object])),
                ];
                break;
        }
    }

    /// <summary>The names, without <c>?</c>. CONSTRUCT and DESCRIBE give <c>subject</c>, <c>predicate</c> and <c>object</c>.</summary>
    public IReadOnlyList<string> Variables { get; } = [];

    /// <summary>Each solution or triple, by variable. An unbound variable is left out.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, RdfValue>> Rows { get; } = [];

    /// <summary>The answer to ASK; null for other queries.</summary>
    public bool? Answer { get; }

    private ReadOnlyDictionary<string, RdfValue> Row(Term[] terms) =>
        Variables
            .Zip(terms)
            .Where(cell => cell.Second.Kind != TermKind.None)
            .DistinctBy(cell => cell.First)
            .ToDictionary(cell => cell.First, cell => new RdfValue(cell.Second))
            .AsReadOnly();
}

/// <summary>An RDF term.</summary>
public sealed record RdfValue
{
    internal RdfValue(Term term)
    {
        Kind = term.Kind.Spelled();
        Value = term.Value;
        Language = term.Language;
        Datatype = term.Datatype;
    }

    /// <summary><c>iri</c>, <c>literal</c> or <c>blank</c>.</summary>
    public string Kind { get; }

    /// <summary>The IRI, the literal's text or the blank node's label.</summary>
    public string Value { get; }

    /// <summary>A literal's language tag, in lower case.</summary>
    public string? Language { get; }

    /// <summary>The IRI of a literal's datatype; null for a string.</summary>
    public string? Datatype { get; }
}
