package released

import (
	"go/types"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/go/packages"
)

const modulePrefix = "github.com/abrtui/abrtui/"

// publicAPI is what another module can see of this one.
type publicAPI struct {
	// declared holds the types of all the module's packages, by their qualified names.
	declared map[string]types.Type
	// exported holds what the public packages declare.
	exported []types.Object
	// reachable holds each type of this module that an outside program can meet, wherever it is declared.
	reachable []*types.Named
}

var loadPackages = sync.OnceValues(func() ([]*packages.Package, error) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes}
	return packages.Load(config, modulePrefix+"...")
})

func loadAPI(t *testing.T) *publicAPI {
	loaded, err := loadPackages()
	if err != nil {
		t.Fatal(err)
	}
	api := &publicAPI{declared: map[string]types.Type{}}
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			t.Fatal(pkg.Errors)
		}
		for _, object := range exportedObjects(pkg.Types) {
			if _, isType := object.(*types.TypeName); isType {
				api.declared[qualifier(pkg.Types)+"."+object.Name()] = object.Type()
			}
		}
		if pkg.Name != "main" && !isInternal(pkg.Types) {
			api.exported = append(api.exported, exportedObjects(pkg.Types)...)
		}
	}
	for _, object := range api.exported {
		api.visit(object.Type())
	}
	if len(api.reachable) == 0 {
		t.Fatal("found no public type")
	}
	return api
}

func isInternal(pkg *types.Package) bool {
	return slices.Contains(strings.Split(pkg.Path(), "/"), "internal")
}

// qualifier names a package. No outside program can spell an internal package's path, so that path may change.
func qualifier(pkg *types.Package) string {
	if isInternal(pkg) {
		return "internal/" + pkg.Name()
	}
	return strings.TrimPrefix(pkg.Path(), modulePrefix)
}

func exportedObjects(pkg *types.Package) []types.Object {
	var objects []types.Object
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); object.Exported() {
			objects = append(objects, object)
		}
	}
	return objects
}

// visit adds the named types that a value of some type leads to.
func (api *publicAPI) visit(typ types.Type) {
	switch typ := types.Unalias(typ).(type) {
	case *types.Named:
		api.visitNamed(typ)
	case *types.Map:
		api.visit(typ.Key())
		api.visit(typ.Elem())
	case interface{ Elem() types.Type }: // A pointer, slice, array or channel.
		api.visit(typ.Elem())
	case *types.Signature:
		for parameter := range typ.Params().Variables() {
			api.visit(parameter.Type())
		}
		for result := range typ.Results().Variables() {
			api.visit(result.Type())
		}
	case *types.Struct:
		for _, field := range exportedFields(typ) {
			api.visit(field.Type())
		}
	case *types.Interface:
		for _, method := range exportedMethods(typ) {
			api.visit(method.Type())
		}
	}
}

func (api *publicAPI) visitNamed(named *types.Named) {
	for argument := range named.TypeArgs().Types() {
		api.visit(argument)
	}
	named = named.Origin()
	pkg := named.Obj().Pkg()
	if pkg == nil || !strings.HasPrefix(pkg.Path(), modulePrefix) || slices.Contains(api.reachable, named) {
		return
	}
	api.reachable = append(api.reachable, named)
	api.visit(named.Underlying())
	for _, method := range exportedMethods(types.NewPointer(named)) {
		api.visit(method.Type())
	}
}

// exportedFields includes the fields that an unexported, embedded struct promotes.
func exportedFields(structure *types.Struct) []*types.Var {
	var fields []*types.Var
	for field := range structure.Fields() {
		if field.Exported() {
			fields = append(fields, field)
			continue
		}
		inner := field.Type().Underlying()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem().Underlying()
		}
		if embedded, ok := inner.(*types.Struct); ok && field.Embedded() {
			fields = append(fields, exportedFields(embedded)...)
		}
	}
	return fields
}

func exportedMethods(typ types.Type) []types.Object {
	var methods []types.Object
	for selection := range types.NewMethodSet(typ).Methods() {
		if method := selection.Obj(); method.Exported() {
			methods = append(methods, method)
		}
	}
	return methods
}

// followAlias returns today's name for a recorded type, since a type may move if it leaves an alias behind.
func (api *publicAPI) followAlias(qualified string) string {
	if typ, ok := api.declared[qualified]; ok {
		return describe(typ)
	}
	return qualified
}
