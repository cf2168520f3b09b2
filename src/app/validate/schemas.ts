export function createSchemas(_needs: object) {
  return {};
}
