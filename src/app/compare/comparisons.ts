export function createComparisons(_needs: object) {
  return {};
}
