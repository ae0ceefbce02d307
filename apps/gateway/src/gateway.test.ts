import './__tests__/keys';
import './__tests__/guards';
import './__tests__/limits';
import './__tests__/monitoring';
