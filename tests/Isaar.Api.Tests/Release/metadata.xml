<edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx">
  <edmx:DataServices>
    <Schema Namespace="Isaar" xmlns="http://docs.oasis-open.org/odata/ns/edm">
      <EntityType Name="Agent">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="recordId" Type="Edm.String" />
        <Property Name="name" Type="Edm.String" Nullable="false" />
        <Property Name="entityType" Type="Edm.String" />
        <Property Name="described" Type="Edm.Boolean" Nullable="false" />
        <Property Name="institution" Type="Edm.String" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="otherEntityTypes" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="authorizedNames" Type="Collection(Isaar.Name)" Nullable="false" />
        <Property Name="parallelNames" Type="Collection(Isaar.Name)" Nullable="false" />
        <Property Name="standardizedNames" Type="Collection(Isaar.Name)" Nullable="false" />
        <Property Name="otherNames" Type="Collection(Isaar.Name)" Nullable="false" />
        <Property Name="identifiers" Type="Collection(Isaar.Identifier)" Nullable="false" />
        <Property Name="sameAs" Type="Collection(Isaar.Citation)" Nullable="false" />
        <Property Name="datesOfExistence" Type="Collection(Isaar.ArchivalDate)" Nullable="false" />
        <Property Name="datesOfActivity" Type="Edm.Boolean" Nullable="false" />
        <Property Name="datesNote" Type="Isaar.Prose" />
        <Property Name="history" Type="Collection(Isaar.Prose)" Nullable="false" />
        <Property Name="places" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="legalStatuses" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="functions" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="occupations" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="mandates" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="structureOrGenealogy" Type="Collection(Isaar.Prose)" Nullable="false" />
        <Property Name="generalContext" Type="Collection(Isaar.Prose)" Nullable="false" />
        <Property Name="localDescriptions" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="otherRecordIds" Type="Collection(Isaar.Identifier)" Nullable="false" />
        <Property Name="institutions" Type="Collection(Isaar.Institution)" Nullable="false" />
        <Property Name="rules" Type="Collection(Isaar.Citation)" Nullable="false" />
        <Property Name="status" Type="Edm.String" />
        <Property Name="statusText" Type="Edm.String" />
        <Property Name="levelOfDetail" Type="Edm.String" />
        <Property Name="levelOfDetailText" Type="Edm.String" />
        <Property Name="maintenanceEvents" Type="Collection(Isaar.MaintenanceEvent)" Nullable="false" />
        <Property Name="languages" Type="Collection(Isaar.LanguageUse)" Nullable="false" />
        <Property Name="sources" Type="Collection(Isaar.Citation)" Nullable="false" />
        <Property Name="maintenanceNotes" Type="Collection(Isaar.Prose)" Nullable="false" />
        <NavigationProperty Name="outgoing" Type="Collection(Isaar.Relation)" Partner="source" />
        <NavigationProperty Name="incoming" Type="Collection(Isaar.Relation)" Partner="target" />
        <NavigationProperty Name="resourceLinks" Type="Collection(Isaar.ResourceLink)" Partner="agent" />
      </EntityType>
      <EntityType Name="Relation">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="category" Type="Edm.String" Nullable="false" />
        <Property Name="kind" Type="Edm.String" />
        <Property Name="directed" Type="Edm.Boolean" Nullable="false" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="sourceId" Type="Edm.String" Nullable="false" />
        <Property Name="targetId" Type="Edm.String" Nullable="false" />
        <Property Name="contradicted" Type="Edm.Boolean" Nullable="false" />
        <Property Name="date" Type="Isaar.ArchivalDate" />
        <Property Name="statements" Type="Collection(Isaar.EdgeStatement)" Nullable="false" />
        <NavigationProperty Name="source" Type="Isaar.Agent" Nullable="false" Partner="outgoing">
          <ReferentialConstraint Property="sourceId" ReferencedProperty="id" />
        </NavigationProperty>
        <NavigationProperty Name="target" Type="Isaar.Agent" Nullable="false" Partner="incoming">
          <ReferentialConstraint Property="targetId" ReferencedProperty="id" />
        </NavigationProperty>
      </EntityType>
      <EntityType Name="Resource">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="recordId" Type="Edm.String" />
        <Property Name="name" Type="Edm.String" Nullable="false" />
        <Property Name="resourceType" Type="Edm.String" />
        <Property Name="described" Type="Edm.Boolean" Nullable="false" />
        <Property Name="institution" Type="Edm.String" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="identifiers" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="language" Type="Edm.String" />
        <NavigationProperty Name="resourceLinks" Type="Collection(Isaar.ResourceLink)" Partner="resource" />
      </EntityType>
      <EntityType Name="ResourceLink">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="agentId" Type="Edm.String" Nullable="false" />
        <Property Name="resourceId" Type="Edm.String" Nullable="false" />
        <Property Name="natures" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="date" Type="Isaar.ArchivalDate" />
        <Property Name="statements" Type="Collection(Isaar.LinkStatement)" Nullable="false" />
        <NavigationProperty Name="agent" Type="Isaar.Agent" Nullable="false" Partner="resourceLinks">
          <ReferentialConstraint Property="agentId" ReferencedProperty="id" />
        </NavigationProperty>
        <NavigationProperty Name="resource" Type="Isaar.Resource" Nullable="false" Partner="resourceLinks">
          <ReferentialConstraint Property="resourceId" ReferencedProperty="id" />
        </NavigationProperty>
      </EntityType>
      <ComplexType Name="Name">
        <Property Name="text" Type="Edm.String" />
        <Property Name="parts" Type="Collection(Isaar.NamePart)" Nullable="false" />
        <Property Name="type" Type="Edm.String" />
        <Property Name="language" Type="Edm.String" />
        <Property Name="script" Type="Edm.String" />
        <Property Name="rules" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="preferred" Type="Edm.Boolean" Nullable="false" />
        <Property Name="dates" Type="Collection(Isaar.ArchivalDate)" Nullable="false" />
      </ComplexType>
      <ComplexType Name="NamePart">
        <Property Name="text" Type="Edm.String" />
        <Property Name="type" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="ArchivalDate">
        <Property Name="text" Type="Edm.String" />
        <Property Name="edtf" Type="Edm.String" />
        <Property Name="label" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
      </ComplexType>
      <ComplexType Name="Identifier">
        <Property Name="value" Type="Edm.String" />
        <Property Name="scheme" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="Citation">
        <Property Name="text" Type="Edm.String" />
        <Property Name="url" Type="Edm.String" />
        <Property Name="abbreviation" Type="Edm.String" />
        <Property Name="dates" Type="Collection(Isaar.ArchivalDate)" Nullable="false" />
        <Property Name="language" Type="Edm.String" />
        <Property Name="note" Type="Isaar.Prose" />
      </ComplexType>
      <ComplexType Name="Prose">
        <Property Name="text" Type="Edm.String" />
        <Property Name="language" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="Descriptor">
        <Property Name="terms" Type="Collection(Isaar.DescriptorTerm)" Nullable="false" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="places" Type="Collection(Isaar.DescriptorTerm)" Nullable="false" />
        <Property Name="dates" Type="Collection(Isaar.ArchivalDate)" Nullable="false" />
        <Property Name="citations" Type="Collection(Isaar.Citation)" Nullable="false" />
        <Property Name="note" Type="Isaar.Prose" />
      </ComplexType>
      <ComplexType Name="DescriptorTerm">
        <Property Name="text" Type="Edm.String" />
        <Property Name="language" Type="Edm.String" />
        <Property Name="type" Type="Edm.String" />
        <Property Name="vocabulary" Type="Edm.String" />
        <Property Name="url" Type="Edm.String" />
        <Property Name="latitude" Type="Edm.String" />
        <Property Name="longitude" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="Institution">
        <Property Name="name" Type="Edm.String" />
        <Property Name="code" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="MaintenanceEvent">
        <Property Name="type" Type="Edm.String" />
        <Property Name="date" Type="Isaar.ArchivalDate" />
        <Property Name="agent" Type="Edm.String" />
        <Property Name="agentType" Type="Edm.String" />
        <Property Name="description" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="LanguageUse">
        <Property Name="language" Type="Edm.String" />
        <Property Name="languageText" Type="Edm.String" />
        <Property Name="script" Type="Edm.String" />
        <Property Name="scriptText" Type="Edm.String" />
        <Property Name="note" Type="Isaar.Prose" />
      </ComplexType>
      <ComplexType Name="EdgeStatement">
        <Property Name="record" Type="Edm.String" />
        <Property Name="kind" Type="Edm.String" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="roleOf" Type="Edm.String" />
        <Property Name="description" Type="Isaar.Prose" />
      </ComplexType>
      <ComplexType Name="LinkStatement">
        <Property Name="record" Type="Edm.String" />
        <Property Name="title" Type="Edm.String" />
        <Property Name="natureText" Type="Edm.String" />
        <Property Name="description" Type="Isaar.Prose" />
      </ComplexType>
      <EntityType Name="ReachedAgent" BaseType="Isaar.Agent">
        <Property Name="distance" Type="Edm.Int32" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="steps" Type="Collection(Isaar.Step)" Nullable="false" />
      </EntityType>
      <ComplexType Name="Step">
        <Property Name="id" Type="Edm.String" />
        <Property Name="source" Type="Edm.String" />
        <Property Name="target" Type="Edm.String" />
        <Property Name="category" Type="Edm.String" />
        <Property Name="kind" Type="Edm.String" />
        <Property Name="directed" Type="Edm.Boolean" Nullable="false" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="certainty" Type="Edm.String" />
      </ComplexType>
      <EntityType Name="ReachedResource" BaseType="Isaar.Resource">
        <Property Name="distance" Type="Edm.Int32" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="certainty" Type="Edm.String" />
        <Property Name="steps" Type="Collection(Isaar.Step)" Nullable="false" />
      </EntityType>
      <Function Name="network" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
      </Function>
      <Function Name="hierarchy" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
      </Function>
      <Function Name="lineage" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
      </Function>
      <Function Name="path" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="to" Type="Edm.String" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="inTimeOrder" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
      </Function>
      <Function Name="provenance" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="natures" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedResource)" Nullable="false" />
      </Function>
      <Function Name="provenance" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Resource" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="natures" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
      </Function>
      <EntityContainer Name="Container">
        <EntitySet Name="Agents" EntityType="Isaar.Agent">
          <NavigationPropertyBinding Path="incoming" Target="Relations" />
          <NavigationPropertyBinding Path="outgoing" Target="Relations" />
          <NavigationPropertyBinding Path="resourceLinks" Target="ResourceLinks" />
        </EntitySet>
        <EntitySet Name="Relations" EntityType="Isaar.Relation">
          <NavigationPropertyBinding Path="source" Target="Agents" />
          <NavigationPropertyBinding Path="target" Target="Agents" />
        </EntitySet>
        <EntitySet Name="Resources" EntityType="Isaar.Resource">
          <NavigationPropertyBinding Path="resourceLinks" Target="ResourceLinks" />
        </EntitySet>
        <EntitySet Name="ResourceLinks" EntityType="Isaar.ResourceLink">
          <NavigationPropertyBinding Path="agent" Target="Agents" />
          <NavigationPropertyBinding Path="resource" Target="Resources" />
        </EntitySet>
      </EntityContainer>
    </Schema>
  </edmx:DataServices>
</edmx:Edmx>
