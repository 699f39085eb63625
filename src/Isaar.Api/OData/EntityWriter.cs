using System.Text.Json;
using Isaar.Api.OData.Model;
using Isaar.Api.OData.Querying;

namespace Isaar.Api.OData;

/// <summary>Writes entities in OData's JSON format. A collection that does not fit ends with a next link, at whatever level.</summary>
internal sealed class EntityWriter(Utf8JsonWriter json, Session session, string root, JsonFormat format)
{
    public ValueWriter Values { get; } = new(json, format);

    /// <summary>The page size that the client prefers for every collection.</summary>
    public int? PreferredPageSize { get; init; }

    /// <summary>Whether the next pages must come from this same snapshot.</summary>
    public bool Isolated { get; init; }

    private bool IsFull =>
        session.Answered + json.BytesCommitted + json.BytesPending > (long)session.Limits.AnswerMegabytes << 20;

    /// <summary>Writes a page as the property of this name, or as <c>value</c> if the name is empty.</summary>
    public void Collection(string name, Query query, string? key, ExpansionForm form, Func<string> address)
    {
        if (query.Counted || form == ExpansionForm.Count)
        {
            Values.Count(name, query.Count(key));
        }

        if (form == ExpansionForm.Count)
        {
            return;
        }

        json.WriteStartArray(name.Length == 0 ? "value" : name);
        var pageSize = PageSize(query);
        var written = 0;
        var more = false;
        Entity? last = null;
        foreach (var entity in query.Rows(key, Math.Min(query.Top ?? long.MaxValue, pageSize + 1L)))
        {
            more = written == pageSize || (written > 0 && IsFull);
            if (more)
            {
                break;
            }

            json.WriteStartObject();
            Properties(query, entity, form);
            json.WriteEndObject();
            last = entity;
            written++;
        }

        json.WriteEndArray();
        if (more)
        {
            var snapshot = Isolated ? FormattableString.Invariant($".{session.Reader.Head}") : "";
            var next = query.Options.Next(written, Ordering.Token(last!.Place) + snapshot);
            json.WriteString(name + "@odata.nextLink", $"{address()}?{next}");
        }
    }

    public void Properties(Query query, Entity entity, ExpansionForm form)
    {
        if (form == ExpansionForm.References)
        {
            json.WriteString("@odata.id", Address(query, entity));
            return;
        }

        Annotate(query, entity);
        using (var body = entity.Parse())
        {
            Values.Properties(query.Selected, entity, query.Set.Holder(body));
        }

        foreach (var expansion in query.Expansions)
        {
            Expand(query, entity, expansion);
        }
    }

    // Many clients give $top and then follow no next link, so it is honoured in one page if that can be.
    private int PageSize(Query query)
    {
        var limits = session.Limits;
        var usual = query.Options.Depth == 0 ? limits.PageSize : limits.ExpandedPageSize;
        var asked = (int)Math.Min(query.Top ?? 0, limits.LargestPageSize);
        return PreferredPageSize ?? Math.Max(usual, asked);
    }

    private void Expand(Query query, Entity entity, Expansion expansion)
    {
        var (navigation, nested, form) = expansion;
        if (navigation.Many)
        {
            var suffix = form == ExpansionForm.References ? "/$ref" : "";
            Collection(navigation.Name, nested, entity.Key, form, () =>
                $"{Address(query, entity)}/{navigation.Name}{suffix}"
            );
            return;
        }

        var key = (string?)entity.Read(navigation.Key, default);
        if (nested.Rows(key, 1).FirstOrDefault() is not { } related)
        {
            json.WriteNull(navigation.Name);
            return;
        }

        json.WriteStartObject(navigation.Name);
        Properties(nested, related, form);
        json.WriteEndObject();
    }

    private string Address(Query query, Entity entity) => $"{root}{query.Set.Name}('{entity.Key}')";

    private void Annotate(Query query, Entity entity)
    {
        if (format.Level == MetadataLevel.None || query.Set.IsComplex)
        {
            return;
        }

        if (query.Set.IsGrouped)
        {
            // A group is no entity that could be asked for again.
            json.WriteNull("@odata.id");
        }
        else if (format.Level == MetadataLevel.Full)
        {
            var address = Address(query, entity);
            json.WriteString("@odata.type", $"#{Metadata.Namespace}.{query.Set.TypeName}");
            json.WriteString("@odata.id", address);
            foreach (var navigation in query.Set.Navigations)
            {
                json.WriteString(navigation.Name + "@odata.navigationLink", $"{address}/{navigation.Name}");
                json.WriteString(navigation.Name + "@odata.associationLink", $"{address}/{navigation.Name}/$ref");
            }
        }
        else if (query.Selected is not [{ Field.Column: "key" }, ..])
        {
            json.WriteString("@odata.id", Address(query, entity));
        }
    }
}
