using System.Runtime.CompilerServices;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>One operator of a property path, with the steps inside it.</summary>
internal sealed class PathStep
{
    private readonly Run run;
    private readonly char kind;
    private readonly int predicate;
    private readonly PairCursor? pairs;
    private readonly (int Id, PairCursor? Members) namedClass;
    private readonly PathStep[] parts;
    private readonly RowTable reached;
    private readonly RowTable spare;
    private readonly Action<int> reach;

    /// <param name="end">The term that the query names where this step ends, if any. A class there takes in its subclasses.</param>
    public PathStep(Run run, Entailment entailment, PropertyPath path, Term end)
    {
        this.run = run;
        kind = path.Operator;
        predicate = run.Id(path.Predicate);
        reached = new(run, 1);
        spare = new(run, 1);
        reach = node => reached.Intern([node]);
        var inner = kind == '|' ? [.. entailment.WithoutNarrower(path.Parts)] : path.Parts;
        bool EndsThere(int i) => kind != '^' && (kind != '/' || i == inner.Length - 1);
        parts = [.. inner.Select((part, i) => new PathStep(run, entailment, part, EndsThere(i) ? end : default))];
        Schemas = [.. parts.SelectMany(part => part.Schemas).Distinct()];
        MayBeEmpty = kind switch
        {
            '*' or '?' => true,
            '|' => parts.Any(part => part.MayBeEmpty),
            '/' or '^' or '+' => parts.All(part => part.MayBeEmpty),
            _ => false,
        };
        if (kind != 'p')
        {
            return;
        }

        pairs = entailment.Cursor(path.Predicate);
        Schemas = entailment.FactsOf(path.Predicate) is { } facts ? [facts] : [];
        if (path.Predicate == Hierarchy.Type && end.Kind == TermKind.Iri)
        {
            namedClass = (run.Id(end), entailment.Cursor(path.Predicate, end));
        }
    }

    public bool MayBeEmpty { get; }

    /// <summary>The parts of the hierarchy that the path asks for.</summary>
    public SchemaFacts[] Schemas { get; }

    /// <summary>Adds at least every node at which a match of some length can start.</summary>
    public void AddStarts(RowTable nodes, bool forward)
    {
        if (pairs is not null)
        {
            for (pairs.Open(0, 0); pairs.MoveNext(); )
            {
                nodes.Intern([forward ? pairs.Subject : pairs.Object]);
            }

            return;
        }

        if (kind == '!')
        {
            for (var cursor = run.Match(0, 0, 0); cursor.MoveNext(); run.Tick())
            {
                nodes.Intern([forward ? cursor.Subject : cursor.Object]);
            }

            return;
        }

        foreach (var part in forward ? parts : Enumerable.Reverse(parts))
        {
            part.AddStarts(nodes, forward != (kind == '^'));
            if (kind == '/' && !part.MayBeEmpty)
            {
                break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Walk(int node, bool forward, Action<int> found)
    {
        run.Tick();
        switch (kind)
        {
            case 'p':
                WalkProperty(node, forward, found);
                break;
            case '!':
                WalkOtherProperties(node, forward, found);
                break;
            case '^' or '|':
                foreach (var part in parts)
                {
                    part.Walk(node, forward != (kind == '^'), found);
                }

                break;
            case '/':
                WalkSequence(node, forward, found);
                break;
            default:
                WalkClosure(node, forward, found);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WalkProperty(int node, bool forward, Action<int> found)
    {
        var subject = forward ? node : 0;
        for (pairs!.Open(subject, forward ? 0 : node); pairs.MoveNext(); )
        {
            if (pairs.Object != namedClass.Id)
            {
                found(forward ? pairs.Object : pairs.Subject);
            }
        }

        if (namedClass.Members is { } members && (forward || node == namedClass.Id))
        {
            for (members.Open(subject, namedClass.Id); members.MoveNext(); )
            {
                found(forward ? namedClass.Id : members.Subject);
            }
        }
    }

    private void WalkOtherProperties(int node, bool forward, Action<int> found)
    {
        for (var cursor = forward ? run.Match(node, 0, 0) : run.Match(0, 0, node); cursor.MoveNext(); run.Tick())
        {
            if (!Excludes(cursor.Predicate) && run.Keeps(cursor))
            {
                found(forward ? cursor.Object : cursor.Subject);
            }
        }
    }

    private bool Excludes(int id) => Array.Exists(parts, part => part.predicate == id);

    private void WalkSequence(int node, bool forward, Action<int> found)
    {
        var current = reached;
        var next = spare;
        current.Clear();
        current.Add([node]);
        for (var i = 0; i < parts.Length; i++, (current, next) = (next, current))
        {
            next.Clear();
            var into = i == parts.Length - 1 ? found : id => next.Add([id]);
            for (var j = 0; j < current.Count; j++)
            {
                parts[forward ? i : parts.Length - 1 - i].Walk(current[j][0], forward, into);
            }
        }
    }

    private void WalkClosure(int node, bool forward, Action<int> found)
    {
        reached.Clear();
        if (kind != '+')
        {
            reach(node);
        }

        parts[0].Walk(node, forward, reach);
        for (var i = 0; i < reached.Count; i++)
        {
            var next = reached[i][0];
            found(next);
            if (kind != '?' && next != node)
            {
                parts[0].Walk(next, forward, reach);
            }
        }
    }
}
