using Isaar.Api.OData.Model;
using Isaar.Graph.Common;

namespace Isaar.Api.OData.Querying;

/// <summary>A field to write, with the chosen parts of a complex value and the chosen members of a list.</summary>
internal sealed record Selection(Field Field, Selection[] Parts, ListQuery? Members)
{
    /// <summary>Reads <c>$select</c>; without one, everything is selected.</summary>
    public static Selection[] Of(Session session, EntitySet set, Options options)
    {
        List<Item> items = [];
        foreach (var item in Items(options))
        {
            // A navigation adds nothing to minimal metadata, and neither do the functions.
            var path = set.WithoutTypeSegment(item.Path);
            var addsNothing =
                path is [] or [$"{Metadata.Namespace}.*"]
                || (path is [var name] && set.Navigations.Any(navigation => navigation.Name == name));
            if (!addsNothing)
            {
                items.Add(item with { Path = path });
            }
        }

        return Choose(session, set.TypeName, set.Fields, items);
    }

    /// <summary>A field that a path ends in, under the options of the request.</summary>
    public static Selection Of(Session session, Field field, Options options) => Of(session, field, options, []);

    /// <param name="longer">The items that reach below the field by their path.</param>
    private static Selection Of(Session session, Field field, Options? options, List<Item> longer)
    {
        string[] ofList = field.Many ? Options.OfLists : [];
        options?.AllowOnly(field.Name, field.Shape is null ? ofList : [.. ofList, "$select"]);
        var members = options is null ? null : ListQuery.Of(session, field, options);
        if (field.Shape is not { } shape)
        {
            return new(field, [], members);
        }

        List<Item> items = options is null ? longer : [.. longer, .. Items(options)];
        return new(field, Choose(session, shape.Name, shape.Fields, items), members);
    }

    private static Selection[] Choose(Session session, string owner, IReadOnlyList<Field> fields, List<Item> items)
    {
        if (items.Find(item => item is not { Path: ["*"], Options: null } && !fields.Any(item.Names)) is { } unknown)
        {
            var known = string.Join(", ", fields.Select(field => field.Name));
            throw Refusal.Bad(new Message("odata-select-unknown", string.Join('/', unknown.Path), owner, known));
        }

        List<Selection> chosen = [];
        foreach (var field in fields)
        {
            var naming = items.FindAll(item => item.Path is ["*"] || item.Names(field));
            if (naming.Count == 0)
            {
                continue;
            }

            var optioned = naming.FindAll(item => item is { Path: [_], Options: not null });
            if (optioned.Count > 1)
            {
                throw Refusal.Bad(new Message("odata-option-once", field.Name + "(...)"));
            }

            var below = naming.Except(optioned).Select(item => item.Below()).ToList();
            chosen.Add(Of(session, field, optioned.FirstOrDefault()?.Options, below));
        }

        return [.. chosen];
    }

    private static IEnumerable<Item> Items(Options options)
    {
        foreach (var (path, inner) in Syntax.Split(options["$select"] ?? "*", ',').Select(Syntax.Call))
        {
            yield return new(path.Split('/'), inner is null ? null : new Options(Syntax.Pairs(inner, ';'), options));
        }
    }

    private sealed record Item(string[] Path, Options? Options)
    {
        public bool Names(Field field) => field.Name == Path[0] && (Path.Length == 1 || field.Shape is not null);

        /// <summary>What it selects of the parts of its first field.</summary>
        public Item Below() => this with { Path = Path.Length == 1 ? ["*"] : Path[1..] };
    }
}
